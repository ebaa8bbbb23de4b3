# Redefines methods after the gem is loaded, and prints which of them each call sends.

require_relative "calls"

SENT = []
OPERATORS = %i[+ - * / % ** == < > <=> -@ abs quo fdiv div divmod zero? negative? floor ceil round truncate coerce]
CONVERSIONS = %i[to_s inspect to_i to_int to_f to_r numerator denominator real? respond_to? respond_to_missing? method_missing]
# The VM asks for these, which numbers lack.
PROBES = %i[begin to_ary]

def watch(owner, name)
  exists = owner.method_defined?(name) || owner.private_method_defined?(name)
  return unless exists || PROBES.include?(name)

  own, label = exists && owner.instance_method(name), "#{owner}##{name}"
  owner.define_method(name) do |*arguments, **keywords|
    SENT << label
    own.bind_call(self, *arguments, **keywords) if own
  end
end

# One name at a time, since each redefinition sends many calls past the shortcuts, and so would hide the next.
(OPERATORS + CONVERSIONS + PROBES).each do |name|
  $stdout.flush
  child = fork do
    $VERBOSE = nil
    srand(1)
    [Integer, Float, Rational, Complex, String].each { watch(it, name) }
    Calls::ALL.each_with_index do |call, index|
      SENT.clear
      Calls.run(call)
      puts [index, call[1], *SENT].join(" ") if SENT.any?
    end
  end
  abort unless Process.wait2(child).last.success?
end
