# Prints names.txt. Run it in Ruby 4.0.

classes = [
  BasicObject, Kernel, Object, Module, Class, Comparable, Enumerable, Numeric, Integer, Float, Rational, Complex,
  Math, Marshal, NilClass, TrueClass, FalseClass, String, Symbol, Array, Hash, Range, Encoding, Enumerator,
  Enumerator::ArithmeticSequence, Random,
]
lines = classes.flat_map do |owner|
  inherited = owner.ancestors.drop(1).flat_map(&:instance_methods)
  {
    "#" => owner.instance_methods(false),
    "#-" => inherited - owner.instance_methods - owner.private_instance_methods,
    "." => owner.singleton_methods,
    ".-" => owner.class.instance_methods - owner.methods,
    "::" => owner.constants(false),
  }.map { |mark, names| ["#{owner}#{mark}", names] }
end
lines << ["functions", Object.private_instance_methods | singleton_class.private_instance_methods(false) | singleton_methods]
lines << ["encodings", Encoding.name_list]
lines << ["BigDecimal.-", %i[new]]
puts lines.reject { |_, names| names.empty? }.map { |key, names| [key, *names.uniq.sort].join(" ") }
