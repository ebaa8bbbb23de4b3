# frozen_string_literal: true

require_relative "extension"

module RubyNumeric
  note quietly { Extension.install_shortcuts }

  if Object.const_defined?(:BigDecimal) && !Object.autoload?(:BigDecimal)
    warn "ruby_numeric: bigdecimal was loaded first, so BigDecimal is not sped up"
  else
    $LOAD_PATH.unshift File.join(__dir__, "faster")
  end
end
