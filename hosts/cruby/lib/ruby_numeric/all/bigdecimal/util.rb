require_relative "../bigdecimal"

module RubyNumeric
  Extension.define_decimal_util
end
