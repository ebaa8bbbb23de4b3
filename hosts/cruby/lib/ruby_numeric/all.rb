# Puts every numeric method on ruby-numeric, to test or time the library: ruby -r ruby_numeric/all SCRIPT

require_relative "extension"

module RubyNumeric
  quietly { Extension.replace_all }
  $LOAD_PATH.unshift File.join(__dir__, "all") unless Object.const_defined?(:BigDecimal)

  # Math must call a `to_f` that a program has replaced. Looking for one at every call is slow, so the
  # extension starts to look only once one of these hooks has run.
  module ToFWatch
    def prepend(*)
      Extension.to_f_may_change
      super
    end

    %i[method_added method_removed method_undefined].each do |hook|
      module_eval <<~RUBY
        private def #{hook}(name)
          Extension.to_f_may_change if name == :to_f
          super
        end
      RUBY
    end
  end

  [Integer, Rational].each do |owner|
    Extension.to_f_may_change unless owner.ancestors.first == owner
    owner.singleton_class.prepend(ToFWatch)
  end
end

class Array
  # The VM's own would draw from the generator that has been replaced.
  remove_method :shuffle!
  def shuffle!(**options) = replace(frozen? ? self : shuffle(**options))
end
