# Calls of every method that the gem replaces, on ordinary operands and odd ones. The other checks here share them.

module Calls
  class Meters < Numeric
    def coerce(other) = [other.to_s, "m"]
    def to_int = 3
    def to_s = "meters"
    alias inspect to_s
  end

  Part = Class.new(Rational)
  Point = Class.new(Complex)

  INTEGERS = [0, 1, -1, 2, 7, -12, 255, 2**31, 2**62 - 1, -2**62, 2**64, -3**70, 10**400]
  FLOATS = [0.0, -0.0, 0.5, -2.5, 2.675, 1e-5, 123456.789, 1e16, 1e23, 5e-324, Float::MAX, Float::INFINITY, -Float::INFINITY, Float::NAN]
  RATIONALS = [0r, 1r, -1r, 5r, 1 / 3r, -5 / 2r, Rational(2**62, 3), Rational(3**70, 2**64), Rational(10**400, 7), Rational(1, 10**400),
               Part.send(:convert, 2, 3)]
  COMPLEXES = [Complex(0, 0), Complex(1, -2), Complex(2**62 - 1, 3), Complex(1.5, -0.0), Complex(0.25, 4), Complex(Float::INFINITY, 0.0),
               Complex(1 / 3r, 2**64), Point.rect(1.0, 2.0)]
  OTHERS = [nil, "3", :a, Meters.new, [1.5], { half: :even }]
  OPERANDS = INTEGERS + FLOATS + RATIONALS + COMPLEXES + OTHERS
  COUNTS = [0, 1, 2, -1, -3, 10, 14, 15, 17, 400, -400, 1.5, 2r, 1 / 2r, *OTHERS]
  TEXTS = ["", "12", " -1_000.50x", ".5", "1.", "0x1A", "1/3", "1/0", "1.5/2", "1e3", "1e400", "1e-400", "9" * 400, "0.#{"0" * 400}1",
           "1\0002", "é", "\xff1", "1.5".encode("UTF-16LE"), "1.5".encode("Shift_JIS"), "1.5".b]
  FORMATS = ["%f", "%.2f", "%+010.3e", "%g", "%a", "%d", "%x", "%s", "%p", "%c", "%5s|%-8.1f|%03d", "%2$s %1$.1f", "%*f", "%<a>f", "%", "%y",
             "é%.1f%s", "%.1f%s".b, "%.1f".encode("Shift_JIS"), "%.1f".encode("UTF-16LE"), "%%", nil]
  VALUES = [[], [1.5], [Float::NAN], [1e300], [3], [1 / 3r], ["x", 2.25, 7], [2.5, "é"], [2.5, "\xe9".b], [8, 1.5], [1.5, 2], [1.5, nil], [{ a: 1.5 }]]
  LIMITS = [nil, false, 0, 1, 6, -6, 2**40, 2**62 - 1, 2**70, 0.0, 2.5, -2.5, 5e-324, Float::INFINITY, Float::NAN, 7 / 2r, "3", 1..6, 1...6, 1..1, 1...1, 6..1,
            -2**62..2**62 - 1, 0..2**70, 0.0..1.0, 0.0...1.0, 1.0..1.0, 1.0...1.0, 2.0..1.0, 0..1.5, 0.5..3, -1e308..1e308, 0.0..Float::INFINITY, 1.., ..1, "a".."b"]
  RANDOM = Random.new(1)

  # Each is a receiver, a name, arguments and keywords.
  ALL = [
    [INTEGERS, %i[gcd lcm gcdlcm fdiv], OPERANDS.zip],
    [INTEGERS, %i[pow], COUNTS.zip + [0, 5, -1, 2**64, 1.5].product([0, 1, -7, 2**64 + 13, 1.5, nil])],
    [INTEGERS, %i[digits], [[], *OPERANDS.zip]],
    [[Integer], %i[sqrt], OPERANDS.zip],
    [FLOATS + RATIONALS, %i[to_s inspect to_r to_f -@ numerator denominator], [[], [1]]],
    [FLOATS + RATIONALS, %i[round], [[], [1, 2], *COUNTS.zip], [{}, { half: :even }, { half: "down" }, { half: nil }, { half: :x }, { x: 1 }]],
    [FLOATS, %i[round], [[2**31 - 1], [-2**31], [2**31]]],
    [RATIONALS, %i[+ - * / quo], OPERANDS.zip],
    [RATIONALS, %i[**], COUNTS.zip],
    [COMPLEXES, %i[+ - * /], OPERANDS.zip],
    [[Math], %i[sqrt atan], RATIONALS.zip],
    [TEXTS, %i[to_f to_r], [[]]],
    [[Kernel, Object.new], %i[Rational], [[], *(OPERANDS + TEXTS).zip, *INTEGERS.product([0, -4, 2**64, 0.5, 2r, "2"])], [{}, { exception: false }, { exception: 1 }]],
    [[Kernel, Object.new], %i[format sprintf], [[], *FORMATS.product(VALUES).map { |format, values| [format, *values] }]],
    [FORMATS.compact, %i[%], VALUES.zip + OPERANDS.zip],
    [[Kernel, Object.new, Random, RANDOM], %i[rand], [[], [1, 2], *LIMITS.zip]],
  ].flat_map { |receivers, names, arguments, keywords| receivers.product(names, arguments, keywords || [{}]) }

  def self.run((receiver, name, arguments, keywords))
    receiver.__send__(name, *arguments, **keywords)
  rescue StandardError => error
    error
  end

  def self.describe(value)
    case value
    when Exception then [value.class, value.message, value.backtrace, value.backtrace_locations&.size]
    when String then [value.b, value.encoding, value.frozen?]
    when Array then value.map { describe(it) }
    when Float then [value].pack("G").then { value.nan? ? "NaN" : it }
    when Integer then value.to_s(16)
    when Rational then [value.class.name, describe([value.numerator, value.denominator])]
    when Complex then [value.class.name, describe(value.rect)]
    when Hash, Range, Symbol, nil, false then value.inspect
    else value.class
    end
  end

  srand(1)
end
