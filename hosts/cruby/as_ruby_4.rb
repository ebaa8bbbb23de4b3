# Makes ruby/spec's version guards pick the examples for Ruby 4.0.
Object.send(:remove_const, :RUBY_VERSION)
RUBY_VERSION = "4.0.0".freeze

# Ruby 4.0 has it in its core.
require "set"
