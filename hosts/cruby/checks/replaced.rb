# Fails if any numeric method is still the VM's own once the extension is loaded.

# Only the VM's own `Rational()` and `Complex()` call this.
LEFT = %i[convert]
# A Hash computes this itself, so the method must agree with it.
HASHED_BY_THE_VM = [[Float, :hash]]

def own_methods(owner, names = owner.instance_methods(false) + owner.private_instance_methods(false))
  (names - LEFT).to_h { |name| [[owner, name], owner.instance_method(name)] }
end

def numeric_methods
  classes = [Integer, Float, Rational, Complex, Numeric, Math].flat_map { |owner| [owner, owner.singleton_class] }
  [
    *classes.map { |owner| own_methods(owner) },
    *[Kernel, Kernel.singleton_class].map { |owner| own_methods(owner, %i[Integer Float Rational Complex sprintf format rand srand]) },
    own_methods(String, %i[to_i to_f to_r to_c hex oct % unpack unpack1]),
    own_methods(Comparable),
    own_methods(Array, %i[sum pack shuffle shuffle! sample]),
    own_methods(Enumerable, %i[sum]),
    own_methods(Random, %i[rand random_number bytes seed == initialize initialize_copy marshal_dump marshal_load state left]),
    own_methods(Random.singleton_class, %i[rand random_number bytes seed srand new_seed]),
    own_methods(Marshal.singleton_class, %i[dump load]),
    own_methods(Range, %i[step % size sum bsearch min max minmax first last count === include? member? cover? reverse_each]),
    own_methods(Enumerator::ArithmeticSequence, %i[begin end step exclude_end? == === eql? hash size first last take each]),
  ].reduce(:merge)
end

before = numeric_methods
require "ruby_numeric/all"
after = numeric_methods

kept = (before.keys - HASHED_BY_THE_VM).select { |key| after.fetch(key) == before[key] }
abort "still the VM's own: #{kept.map { |owner, name| "#{owner}##{name}" }.join(", ")}" unless kept.empty?

changed = before.select { |key, own| own.arity >= 0 && after.fetch(key).arity != own.arity }
abort "the arity has changed: #{changed.keys.map { _1.join("#") }.join(", ")}" unless changed.empty?
puts "#{before.size - HASHED_BY_THE_VM.size} numeric methods are replaced"
