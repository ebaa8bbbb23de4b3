# What `require "ruby_numeric"` takes, and what it leaves to YJIT and to the bigdecimal gem.

require "open3"

def ruby(*arguments, env: {})
  output, errors, status = Open3.capture3(env, RbConfig.ruby, *arguments)
  abort "ruby #{arguments.join(" ")} failed: #{errors}" unless status.success?
  [output, errors]
end

def check(actual, expected)
  abort "#{caller(1, 1).first}: got #{actual.inspect}, and not #{expected.inspect}" unless actual == expected
end

def every_method
  owners = ObjectSpace.each_object(Module).select(&:name).flat_map { [it, it.singleton_class] }
  owners.flat_map { |owner| (owner.instance_methods(false) + owner.private_instance_methods(false)).map { owner.instance_method(it) } }
        .to_h { [[it.owner, it.name], it] }
end

before = every_method
require "ruby_numeric"
changed = every_method.select { |place, method| before.fetch(place, method) != method }.keys
check changed.map { |owner, name| owner.singleton_class? ? "#{owner.attached_object}.#{name}" : "#{owner}##{name}" }.sort, RubyNumeric.replaced.sort
check changed.reject { before[it].source_location.nil? }, []
check %w[Integer#pow Integer.sqrt Float#inspect Rational#+ Kernel#format Random::Base#rand] - RubyNumeric.replaced, []

require_relative "unseen/calls"
check changed.map(&:last).uniq - Calls::ALL.map { it[1] }, []

# YJIT compiles these, and must keep its code when `load` has run. With every row installed it cannot.
COMPILED = <<~'RUBY'
  def work(i, f) = [i + i, i - 1, i * i, i / 2, i % 3, i & 1, i | 1, i ^ 1, i << 2, i >> 1, i[0], i < 3, i <= 3, i > 3, i >= 3, i == 3, i != 3, i === 3,
                    -i, ~i, i.succ, i.pred, i.abs, i.zero?, i.even?, i.to_s, "#{i}", i.times { }, f + f, f - f, f * f, f / 2.0, f < 1.0, f == f,
                    -f, f.abs, f.to_f, [i, i].max, [f, f].min, [i].pack("C"), Integer(i), Float(f), "a".dup << "b"]
  def invalidations = RubyVM::YJIT.runtime_stats.fetch(:invalidation_count)
  100.times { work(it, 1.5) }
  before = invalidations
  Warning[:performance] = true
  ARGV.each { require it }
  print invalidations - before
RUBY
# RubyGems' own code for finding a gem is loaded first, since that defines constants.
warm = ["--yjit", "-e", "Gem.try_activate('ruby_numeric'); #{COMPILED}"]
check ruby(*warm, "ruby_numeric"), ["0", ""]
check ruby(*warm, "ruby_numeric/all").first.to_i.positive?, true

IS_OURS = 'print $LOADED_FEATURES.grep(/ruby_numeric_cruby/).any?, " ", RubyNumeric.replaced.include?("BigDecimal#+"), " ", File.read("/proc/self/maps").include?("bigdecimal.so")'
%w[bigdecimal bigdecimal/util bigdecimal/math].each do |feature|
  check ruby("-w", "-rruby_numeric", "-r#{feature}", "-e", IS_OURS), ["true true false", ""]
end
check ruby("-rruby_numeric", "-e", "print defined?(BigDecimal).inspect"), ["nil", ""]
check ruby("-w", "-rruby_numeric", "-e", "autoload :BigDecimal, 'bigdecimal'; BigDecimal.limit; #{IS_OURS}"), ["true true false", ""]
check ruby("-w", "-rruby_numeric", "-e", "autoload :BigDecimal, 'bigdecimal'; require 'bigdecimal'; #{IS_OURS}"), ["true true false", ""]
check ruby("-rruby_numeric", "-e", "Array.new(8) { Thread.new { require 'bigdecimal'; BigDecimal(2).sqrt(5) } }.each(&:join); #{IS_OURS}"), ["true true false", ""]
# The power would take hours.
check ruby("-rruby_numeric", "-rtimeout", "-e", "print((Timeout.timeout(0.1) { 3.pow(7**500_000, 11**500_000) } rescue $!.class))"), ["Timeout::Error", ""]
output, errors = ruby("-rbigdecimal", "-rruby_numeric", "-rbigdecimal/util", "-e", IS_OURS)
check [output, errors.lines.size, errors.include?("loaded first")], ["true false true", 1, true]
check ruby("-rruby_numeric", "-rbigdecimal", "-e", IS_OURS, env: { "RUBY_NUMERIC" => "off" }), ["false false true", ""]
puts "#{changed.size} methods have a shortcut, and YJIT keeps its code"
