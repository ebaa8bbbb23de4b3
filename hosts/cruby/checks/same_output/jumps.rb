# Non-local exits through the library's frames.

class Leaver < Numeric
  def initialize(&leave) = @leave = leave
  %i[coerce to_int to_f + > <=>].each { |name| define_method(name) { |*| @leave.call } }
end

OPERATIONS = [
  ->(x) { 1 + x },
  ->(x) { 2**70 < x },
  ->(x) { 1r <=> x },
  ->(x) { 1 & x },
  ->(x) { 15.round(x) },
  ->(x) { Math.sqrt(x) },
  ->(x) { Complex(x, 2**70) + 1i + 1 },
  ->(x) { x.step(5) {} },
]

def with_leaver(operation, &leave) = operation.call(Leaver.new(&leave))

OPERATIONS.each do |operation|
  p((with_leaver(operation) { raise IOError, "left" } rescue $!))
  p catch(:out) { with_leaver(operation) { throw :out, :thrown } }
  p with_leaver(operation) { break :broken }
  p $!
end

def first_above(limit) = 1.upto(100) { |n| return n if n > limit }
p 10.times { |n| break n if n == 3 }, 1.step { |n| break n if n > 9 }, first_above(7)
p catch(:out) { 0.0.step(1, 0.25) { |x| throw :out, x if x > 0.3 } }
p((9.downto(1) { |n| begin; raise "at #{n}"; ensure; p :ensured; end } rescue $!))
p Integer(Leaver.new { raise "swallowed" }, exception: false), Float(Leaver.new { raise "swallowed" }, exception: false), $!

endless = Class.new { def coerce(other) = [other, self] }.new
attempt = -> { begin; 1 + endless; rescue SystemStackError => error; error.class; end }
p attempt.call, Thread.new(&attempt).value, Fiber.new { attempt.call }.resume

# `sum` adds each item as it comes, and also takes items from another fiber or thread.
p((Enumerator.produce(1, &:succ).sum { |n| n < 5 ? n : raise("at #{n}") } rescue $!))
elsewhere = Object.new.extend(Enumerable)
def elsewhere.each(&block) = [Fiber.new { block.call(1) }.resume, block.call(2), Thread.new { block.call(3) }.join]
p elsewhere.sum { |n| n * 10 }
def elsewhere.each = Thread.new { yield item = [1]; item[0] = 5; yield item }.join
p elsewhere.sum { |item| item[0] }
