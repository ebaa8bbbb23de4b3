# What the group Shuffle leaves to the VM.

class Array
  # On a frozen Array, `replace` must raise before any number is drawn.
  def shuffle!(**options) = replace(frozen? ? self : shuffle(**options))
end
