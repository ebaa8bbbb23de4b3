# Intermediate values, under a collection at every allocation.

# Every result is a new object, and a collection runs before each is made.
class Boxed < Numeric
  attr_reader :value

  def initialize(value) = @value = value.is_a?(Boxed) ? value.value : value
  def coerce(other) = [Boxed.new(other), Boxed.new(self)]
  def <=>(other) = value <=> Boxed.new(other).value
  def -@ = Boxed.new(-value)
  def to_s = "<#{value}>"
  def inspect = to_s
  %i[+ - * / quo].each { |name| define_method(name) { |other| Boxed.new(value.send(name, Boxed.new(other).value)) } }
end

big = 2**70
GC.stress = true
p big * big + 1, (big + 1).divmod(-3**40), (big**2).digits(big - 1), Rational(big, 3) + Rational(1, big), big.gcdlcm(6**30)
p (big**20).digits(big + 1).sum, 1e300.to_r.round(-299), Complex(big, 1r / 3)**3, "1/3+2.5e300i".to_c, Math.frexp(1e300)
p Complex(Boxed.new(big), Boxed.new(3))**5, Complex(Boxed.new(1), 2) / Complex(3, Boxed.new(big)), big - Boxed.new(1r / 3)
Boxed.new(big).step(big + 2) { |item| p item }
big.step(by: 1r / 3, to: big + 1) { |item| p item }
p big.upto(big + 2).size, 1e300.step(2e300, 5e299).to_a, (big + nil rescue $!)
GC.stress = false
