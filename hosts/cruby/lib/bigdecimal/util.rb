require_relative "../bigdecimal"

RubyNumeric.define_bigdecimal_util
