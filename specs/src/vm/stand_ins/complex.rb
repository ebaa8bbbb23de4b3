# An imaginary part that is a scripted object is left to the VM, since the calls that it gets are under test.

class Complex
  def specs_inspect
    return inspect if imaginary.respond_to?(:reply_to)
    text = imaginary.specs_inspect
    is_fraction = text[0] == "("
    is_negative = text[is_fraction ? 1 : 0] == "-"
    text = (-imaginary).specs_inspect if is_negative
    star = is_fraction || text == "NaN" || text == "Infinity" ? "*" : ""
    "(#{real.specs_inspect}#{is_negative ? "-" : "+"}#{text}#{star}i)"
  end
end
