# Under ruby_numeric/all, this is what `require "bigdecimal"` finds.

module BigMath; end

module RubyNumeric
  Extension.define_bigdecimal_class
  Extension.define_bigdecimal_methods
end

BigDecimal.autoload :Internal, File.join(__dir__, "bigdecimal/internal.rb")
