# The VM's own `sum` keeps the calls with a block. From a native method a `break` would be lost, and the garbage
# collector could not run.
class Array
  def sum(initial = 0, &block) = block ? super(initial, &block) : __sum_without_block(initial)
end
