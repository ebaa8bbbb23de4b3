# CRuby's side of the comparison: `operation NAME` prints nanoseconds, and `program NAME` prints
# nanoseconds, peak kilobytes and a checksum. Each has its twin in ours/workloads.rs.

require_relative "timing"

price = -> { RANDOM.rand * 1000 }
fixnum = -> { RANDOM.rand(10**12) }
rational = -> { Rational(RANDOM.rand(10**6), RANDOM.rand(1...1000)) }

OPERATIONS = {
  "Float#to_s" => [price, "x.to_s"],
  "Float()" => [-> { price.().to_s }, "Float(x)"],
  "Float#round(2)" => [price, "x.round(2)"],
  'sprintf("%.2f")' => [price, 'sprintf("%.2f".freeze, x)'],
  "Integer#to_s" => [fixnum, "x.to_s"],
  "String#to_r" => [-> { "%.3f" % price.() }, "x.to_r"],
  "Float#rationalize" => [price, "x.rationalize"],
  "Rational#rationalize" => [rational, "x.rationalize(0.01r)"],
  "Rational#round(2)" => [rational, "x.round(2)"],
  "Integer#round(-2)" => [fixnum, "x.round(-2)"],
  "Random#rand" => [-> { RANDOM }, "x.rand"],
  "Random#rand(1000)" => [-> { RANDOM }, "x.rand(1000)"],
  "Random#rand(2**62 - 1)" => [-> { RANDOM }, "x.rand(0x3fff_ffff_ffff_ffff)"],
  "Complex#* of Floats" => [-> { Complex(price.(), price.()) }, "x * previous"],
  "Complex#* of Integers" => [-> { Complex(RANDOM.rand(1000), RANDOM.rand(1000)) }, "x * previous"],
}

def pi_digits(count)
  numerator, accumulator, denominator = 1, 0, 1
  term = found = sum = 0
  while found < count
    term += 1
    accumulator = (accumulator + numerator * 2) * (2 * term + 1)
    denominator *= 2 * term + 1
    numerator *= term
    next if numerator > accumulator
    digit = (numerator * 3 + accumulator) / denominator
    next unless digit == (numerator * 4 + accumulator) / denominator
    accumulator = (accumulator - denominator * digit) * 10
    numerator *= 10
    found, sum = found + 1, sum + digit
  end
  sum
end

def collatz_steps(n)
  steps = 0
  while n != 1
    n = n.even? ? n / 2 : n * 3 + 1
    steps += 1
  end
  steps
end

PROGRAMS = {
  "digits of pi" => -> { pi_digits(5000) },
  "factorial" => -> { (1..30_000).inject(1) { |product, n| product * n } },
  "Fibonacci" => -> { a, b = 0, 1; 200_000.times { a, b = b, a + b; nil }; a },
  "harmonic sum" => -> { (1..20_000).inject(0r) { |sum, n| sum + Rational(1, n) }.numerator },
  "64-bit LCG" => lambda {
    state = 1
    2_000_000.times { state = (state * 6364136223846793005 + 1442695040888963407) & 0xffff_ffff_ffff_ffff }
    state
  },
  "Collatz" => -> { (1..100_000).sum { |n| collatz_steps(n) } },
  "rounding a million prices" => -> { (0...1_000_000).sum { |n| ((n * 0.01 * 1.0825).round(2) * 100).round } },
}

kind, name = ARGV
if kind == "operation"
  puts time_operation(*OPERATIONS.fetch(name))
else
  start = now
  result = PROGRAMS.fetch(name).()
  puts now - start, File.read("/proc/self/status")[/VmHWM:\s*(\d+)/, 1], result % 1_000_000_007
end
