# Loads the compiled part, which replaces nothing until it is asked to.

require "ruby_numeric/ruby_numeric_cruby"

module RubyNumeric
  private_constant :Extension

  # Methods are redefined on purpose, which needs no warning.
  private_class_method def self.quietly
    verbose, $VERBOSE = $VERBOSE, nil
    yield
  ensure
    $VERBOSE = verbose
  end
end
