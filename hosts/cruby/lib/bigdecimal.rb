# Stands in for the bigdecimal gem: ruby -I hosts/cruby/lib SCRIPT

require_relative "ruby_numeric/all"

RubyNumeric.define_bigdecimal_class
RubyNumeric.define_bigdecimal_methods
BigDecimal.autoload :Internal, File.join(__dir__, "bigdecimal/internal.rb")
