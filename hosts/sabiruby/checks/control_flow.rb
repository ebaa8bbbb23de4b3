# What a native loop would break. The output must be CRuby's.

p 1.step(10, 3) { |n| break n * 2 if n > 4 }
p 1.0.step(by: 0.5) { |x| break x if x > 2 }
p 3.times { |n| break :out if n == 1 }
p catch(:found) { 1r.step(5, 1/2r) { |r| throw :found, r if r > 2 } }

def first_over(limit) = 1.step { |n| return n if n * n > limit }
p first_over(1000)

outer = 1.step(2**70, 2**68)
p outer.next, 3.times.next, outer.next, outer.peek
p 1.step(7, 3).each_slice(2).to_a
p 1.step.lazy.map { |n| n**30 }.select(&:even?).first(2)

fiber = Fiber.new { 10.step(1, -4) { |n| Fiber.yield n }; :done }
p Array.new(4) { fiber.resume }

begin
  1.step(3) { |n| 1 % (n - 2) }
rescue ZeroDivisionError => error
  p error.message
end
p [1, 2, 3].sum { |n| break -n if n == 2; n }, [0.1, 0.2, 0.3].sum, [1, 2].sum(1r) { |n| n * 2 }
