# What specs/src/prelude.rb takes for granted, and SabiRuby lacks.

TOPLEVEL_BINDING = binding
module Warning; end

class Module
  def ruby2_keywords(*) = nil
end

$stdout = Object.new
def $stdout.sync=(_); end
def $stdout.write(text) = print(text)

class String
  def force_encoding(_) = self
end

NoMemoryError = Class.new(Exception)
