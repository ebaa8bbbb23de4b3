# Ruby's own libraries, which know nothing of the extension.

%w[bigdecimal bigdecimal/util date json json/add/complex json/add/rational matrix prime time].each { require _1 }

tenth = BigDecimal("0.1")
p 1 + tenth, 2**70 * tenth, 1.5 - tenth, 1r / 4 / tenth, 7.divmod(tenth), 1 <=> tenth, 1 < tenth, 0.1 == tenth
p [tenth, 1, 0.5].max, 1.step(1.3.to_d, tenth).to_a, Complex(tenth, 1) * Complex(2, 3), (2r / 3).to_d(5)

matrix = Matrix[[1r, 2], [3, 4.5r]]
p 2 * Matrix[[1r, 2]], 1 / matrix, matrix**-3, matrix.determinant, matrix.lup.solve([1, 2]), Vector[3, 4].norm
p Matrix.build(6) { |row, column| Rational(1, row + column + 1) }.inverse.row(5)
p Matrix[[2.0, 1], [1, 2]].eigen.eigenvalues, Matrix[[1i, 2], [3, 4]].adjoint

p Prime.first(20), Prime.each(10_000).sum, (2**64 - 1).prime_division, (2**61 - 1).prime?, 561.prime?

date = Date.new(2024, 2, 29)
p date + 365, (date >> 12) - date, date.ajd, DateTime.new(2024, 1, 1, 12) + 1r / 3, date.step(date + 9, 3).map(&:day)
time = Time.utc(2024, 1, 1) + 0.1 + 1r / 3
p time.iso8601(12), time.to_r, time - Time.utc(1970), time.round(3).subsec, Time.at(2**40).utc, Time.parse("2024-05-06 07:08:09.25Z")

numbers = [0, -2**31, 2**100, 0.1, -0.0, 1e100, 1r / 3, Rational(2**70, 3**50), Complex(1r / 2, -2.5)]
json = JSON.generate(numbers)
p json, JSON.parse(json, create_additions: true), Marshal.dump(numbers), Marshal.load(Marshal.dump(numbers))
p numbers.to_h { [_1, _1.to_s] }.values_at(2**100, 1r / 3), format("%.3f %x %s", 1r / 3, 2**70, 1e20), Random.new(1).rand(2**80)

steps = 1.step(by: 3, to: 10)
p steps, steps.size, steps.each_slice(2).to_a, [*0..12][steps], 3.times.size, 1.upto(4).lazy.select(&:even?).to_a, 9.downto(7).next
