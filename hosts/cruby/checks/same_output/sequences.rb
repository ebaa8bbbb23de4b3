# The VM makes each sequence, and both its C code and the rows read it.

items = [*0..9]
sequences = [(0..3).step(2), (1..) % 3, (..6) % 2, (-2...0).step(-4), 1.step(7, 2), 2.step(by: 3), 8.step(to: 1, by: -3)]
sequences.each { |steps| p steps, [steps.begin, steps.end, steps.step, steps.exclude_end?], (items[steps] rescue $!) }
p 100_000.times.sum { |n| items[(0..n % 9).step(2)].size }

# A user's step is asked each thing once.
class Step < Numeric
  def ==(other) = p(:==, other) && false
end
p [1.step(10, Step.new), (1..10).step(Step.new), (1..10) % Step.new].map(&:class)

# A term that stands for 5 makes the same key.
five = Class.new(Numeric) { def ==(other) = other == 5; def hash = 5.hash }.new
p({ 1.step(5, 2) => :hit }[1.step(five, 2)])
