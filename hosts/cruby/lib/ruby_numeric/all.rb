# Puts every numeric method on ruby-numeric: ruby -I hosts/cruby/lib -r ruby_numeric/all SCRIPT

extension = File.join(__dir__, "ruby_numeric_cruby.so")
raise LoadError, "#{extension} is missing: run hosts/cruby/build" unless File.exist?(extension)

# Every method is redefined, which is the point and needs no warning.
verbose, $VERBOSE = $VERBOSE, nil
require extension
$VERBOSE = verbose

module RubyNumeric
  # Math must call a `to_f` that a program has replaced. Looking for one at every call is slow, so the
  # extension starts to look only once one of these hooks has run.
  module ToFWatch
    def prepend(*)
      RubyNumeric.to_f_may_change
      super
    end

    %i[method_added method_removed method_undefined].each do |hook|
      module_eval <<~RUBY
        private def #{hook}(name)
          RubyNumeric.to_f_may_change if name == :to_f
          super
        end
      RUBY
    end
  end

  [Integer, Rational].each do |owner|
    to_f_may_change unless owner.ancestors.first == owner
    owner.singleton_class.prepend(ToFWatch)
  end
end

class Array
  # The VM's own would draw from the generator that has been replaced.
  remove_method :shuffle!
  def shuffle!(**options) = replace(frozen? ? self : shuffle(**options))
end
