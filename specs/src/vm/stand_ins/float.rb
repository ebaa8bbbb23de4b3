# Writes the bits and the exponent, for float_bits.rs to read. Every step here is exact.

class Float
  def specs_inspect
    return "-#{(self * -1.0).specs_inspect}" if self < 0.0
    return(1.0 / self < 0.0 ? "-0.0" : "0.0") if self <= 0.0
    return "NaN" unless self > 0.0
    return "Infinity" if self * 0.5 >= self
    rest = self
    exponent = 0
    while rest >= 2.0
      rest *= 0.5
      exponent += 1
    end
    while rest < 1.0
      rest *= 2.0
      exponent -= 1
    end
    bits = ""
    while rest > 0.0
      bits = "#{bits}#{rest >= 1.0 ? "1" : "0"}"
      rest = (rest >= 1.0 ? rest - 1.0 : rest) * 2.0
    end
    "@@float(#{bits} #{exponent})"
  end
end
