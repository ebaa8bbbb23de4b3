# The operands of calls.txt. There are thousands of each, since the processor would learn the branches of a few.

require "bigdecimal"
require "bigdecimal/util"

# A number of a user's class, for the methods that Numeric derives from a class's own.
class Meters < Numeric
  attr_reader :to_f

  def initialize(length) = @to_f = length.to_f
  def to_i = to_f.to_i
  def to_r = to_f.to_r
  def inspect = "#{to_f} m"
  def coerce(other) = [Meters.new(other), self]
  def <=>(other) = to_f <=> other.to_f
  %i[+ - * /].each { |name| class_eval "def #{name}(other) = Meters.new(to_f #{name} other.to_f)" }
end

# One that defines nothing but its value.
Bare = Class.new(Numeric) { def to_f = 1.5 }

module Operands
  draw = Random.new(7)
  word = -> { draw.rand(2..99_999) }
  real = -> { draw.rand(0.01..999.0) }
  big = ->(bits) { draw.rand(1 << bits) | 1 << bits | 1 }
  ratio = -> { Rational(word.(), word.()) }
  point = -> { Complex(real.(), real.()) }
  price = -> { BigDecimal(format("%.2f", real.() + 1)) }
  span = -> { (first = draw.rand(99))..first + draw.rand(100..999) }
  short_span = -> { (first = draw.rand(99))..first + draw.rand(5..15) }

  SHORT = {
    i: word, j: word, k: -> { draw.rand(2..20) }, byte: -> { draw.rand(128) }, minus: -> { -word.() },
    f: real, g: real, u: -> { draw.rand(0.01..0.99) },
    b: -> { big.(130) }, c: -> { big.(100) }, B: -> { big.(2000) }, C: -> { big.(1500) },
    q: ratio, r: ratio, z: point, w: point, y: -> { Complex(word.(), word.()) }, y0: -> { Complex(word.(), 0) },
    d: price, e: price, m: -> { Meters.new(real.()) }, n: -> { Meters.new(real.()) }, bare: -> { Bare.new },
    si: -> { word.().to_s }, sh: -> { word.().to_s(16) }, sf: -> { format("%.2f", real.()) }, sb: -> { big.(130).to_s },
    sq: -> { ratio.().to_s }, sz: -> { Complex(word.(), word.()).to_s }, sd: -> { price.()._dump },
    range: span, other: span, few: short_span, frange: -> { 0.5..real.() + 1 },
    steps: -> { span.().step(3) }, few_steps: -> { short_span.().step(2) },
    ints: -> { Array.new(50) { word.() } }, floats: -> { Array.new(50) { real.() } }, trio: -> { Array.new(3) { word.() } },
    fractions: -> { Array.new(8) { ratio.() } }, prices: -> { Array.new(20) { price.() } },
    bytes: -> { draw.bytes(48) }, dumped: -> { Marshal.dump([word, real, ratio].sample(random: draw).()) },
  }.freeze

  LONG = {
    million: -> { Array.new(1_000_000) { word.() } }, million_floats: -> { Array.new(1_000_000) { real.() } },
    megabytes: -> { draw.bytes(4_000_000) }, digits: -> { big.(330_000).to_s },
    H: -> { big.(330_000) }, K: -> { big.(200_000) },
  }.freeze

  NAMES = [*SHORT.keys, *LONG.keys].freeze
  COUNT = 4000
  # Each kind is made in one go, so that its objects lie together and a call's time is not that of the memory.
  COLUMNS = SHORT.transform_values { |make| Array.new(COUNT) { make.() } }.merge(LONG.transform_values { [_1.()] * COUNT })

  # An operand's name, but not as a method, a keyword or part of a String.
  NAME = /(?<![\w"%.:<])(#{NAMES.join("|")})(?![\w"(:>])/

  # A call, as code that takes its operands from a row named `o`.
  def self.source(call) = call.gsub(NAME, 'o.\1')

  def self.rows(call)
    # With `k`, even a call that has no operands gets its rows.
    names = [:k, *call.scan(NAME).flatten.map(&:to_sym)].uniq
    row = Struct.new(*names)
    COLUMNS.values_at(*names).transpose.map { row.new(*_1) }
  end

  # Code that only reads its operands.
  def self.reads(call) = call.scan(NAME).map { |(name)| "o.#{name}" }.join(";")
end
