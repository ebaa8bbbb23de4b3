# Callbacks that move every object which is not pinned, while a row holds its operands.

def move_all = GC.verify_compaction_references(expand_heap: true, toward: :empty)

class Mover < Numeric
  attr_reader :value

  def initialize(value) = @value = value.is_a?(Mover) ? value.value : value
  def coerce(other) = move_all && [Mover.new(other), Mover.new(self)]
  def to_int = move_all && value
  def inspect = "<#{value}>"
  def to_s = move_all && inspect
  %i[+ - * /].each { |name| define_method(name) { |other| move_all && Mover.new(value.send(name, Mover.new(other).value)) } }
  %i[<=> < > == div].each { |name| define_method(name) { |other| move_all && value.send(name, Mover.new(other).value) } }
end

def show = p((yield rescue $!))

# Each is made in a thread that has ended, so that no stack pins what it holds.
def apart(&) = Thread.new(&).value

big = 2**70
[
  apart { big.upto(Mover.new(big + 2)) },
  apart { big.downto(Mover.new(big - 2)) },
  apart { big.enum_for(:step, Mover.new(big + 2), Mover.new(1)) },
  apart { big.enum_for(:step, to: Mover.new(big + 2), by: Mover.new(1)) },
].each do |enumerator|
  show { enumerator.size }
  show { enumerator.to_a }
end
show { apart { big.step(Mover.new(big + 2), 1) }.to_a }

# The VM passes so many arguments in an Array, and not on its stack.
arguments = apart { [Mover.new(1), *Array.new(200) { |n| big + n }] }
show { sprintf("%s" + " %d" * 200, *arguments) }
show { apart { [big + 1, Mover.new(2), big + 3] }.sum }
show { apart { [Mover.new(2), big + 1, big + 3] }.pack("w*") }
show { apart { Complex(Mover.new(big), big + 1) } * Complex(big + 2, big + 3) }

# Rooting many items allocates, and so collects.
GC.auto_compact = true
3.times do
  items = Array.new(6_000) { "s#{_1}" }.each_slice(20).map(&:first)
  GC.stress = true
  shuffled = items.shuffle(random: Random.new(1))
  GC.stress = false
  p shuffled.join.sum, shuffled.first(3)
end
