# Fails if any numeric method is still the VM's own once the extension is loaded.

OBJECT_MODEL = %i[clone dup singleton_method_added hash convert]

def own_methods(owner, names = owner.instance_methods(false) + owner.private_instance_methods(false))
  (names - OBJECT_MODEL).to_h { |name| [[owner, name], owner.instance_method(name)] }
end

def numeric_methods
  classes = [Integer, Float, Rational, Complex, Numeric, Math].flat_map { |owner| [owner, owner.singleton_class] }
  [
    *classes.map { |owner| own_methods(owner) },
    *[Kernel, Kernel.singleton_class].map { |owner| own_methods(owner, %i[Integer Float Rational Complex]) },
    own_methods(String, %i[to_i to_f to_r to_c hex oct]),
  ].reduce(:merge)
end

before = numeric_methods
require_relative "../ruby_numeric"
after = numeric_methods

kept = before.keys.select { |key| after.fetch(key) == before[key] }
abort "still the VM's own: #{kept.map { |owner, name| "#{owner}##{name}" }.join(", ")}" unless kept.empty?
puts "all #{before.size} numeric methods are replaced"
