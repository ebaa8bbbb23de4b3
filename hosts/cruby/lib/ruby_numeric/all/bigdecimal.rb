# Under ruby_numeric/all, this is what `require "bigdecimal"` finds.

module BigMath; end

module RubyNumeric
  Extension.define_decimal_class
  Extension.define_decimal
end

BigDecimal.autoload :Internal, File.join(__dir__, "bigdecimal/internal.rb")
