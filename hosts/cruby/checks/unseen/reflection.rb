# What the classes look like.

require "bigdecimal"
require "bigdecimal/util"
require "bigdecimal/math"

owners = [Integer, Float, Rational, Complex, Numeric, String, Kernel, Random, Random.superclass, BigDecimal, BigMath]
owners.flat_map { [it, it.singleton_class] }.each do |owner|
  p owner.ancestors, owner.constants(false).sort
  %i[public private].each do |visibility|
    owner.send(:"#{visibility}_instance_methods", false).sort.each do |name|
      method = owner.instance_method(name)
      p [owner, visibility, name, method.original_name, method.arity, method.parameters, method.source_location]
    end
  end
end
BigDecimal.constants.sort.each { |name| BigDecimal.const_get(name).then { p [name, it, it.frozen?] } }
p BigDecimal::VERSION.encoding, require("bigdecimal"), require("bigdecimal.so")
