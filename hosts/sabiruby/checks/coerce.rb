# A user's class beside the built-in ones. The output must be CRuby's.

class Meters < Numeric
  attr_reader :amount

  def initialize(amount) = @amount = amount
  def coerce(other) = [Meters.new(other), self]
  def +(other) = Meters.new(amount + plain(other))
  def *(other) = Meters.new(amount * plain(other))
  def <=>(other) = amount <=> plain(other)
  def inspect = "#{amount.inspect} m"

  private def plain(other) = other.is_a?(Meters) ? other.amount : other
end

p 2**70 + Meters.new(1), 1/3r * Meters.new(6), 0.5 + Meters.new(1), 2**70 <=> Meters.new(3)

walked = []
Meters.new(1).step(Meters.new(2), Meters.new(1/2r)) { |length| GC.start; walked << length }
p walked

class Escaping
  def initialize(&exit) = @exit = exit
  def coerce(_) = @exit.call
end
p catch(:away) { 1r + Escaping.new { throw :away, :thrown } }

[-> { 1r + nil }, -> { 2.5.round(mode: 1, "half" => 2) }, -> { 7.5.remainder(2) }].each do |attempt|
  p attempt.call
rescue TypeError, ArgumentError => error
  puts "#{error.class}: #{error.message}"
end
