# What the groups Random and Shuffle need of a VM that has had neither.

class SystemCallError < StandardError; end

module Errno
  class EDOM < SystemCallError; end
end

class Array
  # On a frozen Array, `replace` must raise before any number is drawn.
  def shuffle!(**options) = replace(frozen? ? self : shuffle(**options))
end
