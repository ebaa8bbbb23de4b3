# What a program did before the gem was loaded. This script loads it itself, where ARGV has its name.

module Loud
  def gcd(other) = "prepended #{super}"
end
Integer.prepend(Loud)

$VERBOSE = nil
class Float
  def inspect = "redefined"
  alias to_r to_i
  private :numerator
end
# RubyGems must add rightly to find the gem, so the sums go wrong only later.
$error = 0
class Integer
  def +(other) = self - -other - $error
end
Rational.undef_method(:-@)
Complex.freeze

srand(7)
generator, keys, held = Random.new(42), { 1 / 3r => :third, Complex(1, 2) => :point, 1.5 => :float }, 1r.method(:+)
dumped = Marshal.dump(generator)

ARGV.each { require it }
$error = 100

p 12.gcd(18), 1.5, 1.5.to_s, 1.5.to_r, 1.5.respond_to?(:numerator), 1r.respond_to?(:-@), held.(2), Complex(1, 2) * Complex(3, 4)
p keys[1 / 3r], keys[Complex(1, 2)], keys[1.5]
p rand(1..100), [1, 2, 3, 4].shuffle, Random.seed, srand(8), generator.rand(1..6), generator.rand(2.5), generator.bytes(2)
p Marshal.load(dumped).rand(1..6), Marshal.dump(generator).sum, generator.dup == generator
