require_relative "../bigdecimal"

module RubyNumeric
  Extension.define_bigdecimal_util
end
