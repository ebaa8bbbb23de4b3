# What the groups Random and Shuffle need of a VM that has had neither.

class SystemCallError < StandardError; end

module Errno
  class EDOM < SystemCallError; end
end

class Array
  def shuffle!(**options) = replace(frozen? ? self : shuffle(**options))
end
