class BigDecimal
  def specs_inspect
    sign, digits, _, exponent = split
    text = digits == "0" ? "0.0" : "0.#{digits}e#{exponent}"
    text = digits if digits == "NaN" || digits == "Infinity"
    sign < 0 ? "-#{text}" : text
  end
end
