# Runs in the Ruby that is asked. It has the twins of the scripted objects in stub.rs, and prints
# one marked line for each expression.

$calls = []
$warnings = []

begin
  require "bigdecimal/util"
rescue LoadError, NameError
  # This Ruby has no such library, or has it built in.
end

module Scripted
  Raises = Class.new
  InTurn = Struct.new(:replies)

  def initialize(replies)
    @replies = replies
  end

  def reply_to(name, arguments)
    $calls << "#{name}(#{arguments.map(&:inspect).join(", ")})"
    resolve(@replies[name])
  end

  def resolve(reply)
    case reply
    when Raises then raise "scripted failure"
    when InTurn then resolve(reply.replies.size > 1 ? reply.replies.shift : reply.replies.first)
    when Array then reply.map { |item| resolve(item) }
    when Symbol then reply == :self ? self : reply
    else reply
    end
  end

  def respond_to_missing?(name, _) = @replies.key?(name)
  def method_missing(name, *arguments) = @replies.key?(name) ? reply_to(name, arguments) : super
  def inspect = "#<#{self.class}>"
  def to_s = @replies.key?(:to_s) ? reply_to(:to_s, []) : inspect
  def to_proc = proc { |item| call(item) }

  # An inherited method never reaches method_missing, so each is wrapped.
  def self.included(stub)
    inherited = %i[== <=> hash]
    inherited |= Numeric.instance_methods(false) | Comparable.instance_methods if stub < Numeric
    (inherited - %i[singleton_method_added]).each do |name|
      stub.define_method(name) do |*arguments, &block|
        @replies.key?(name) ? reply_to(name, arguments) : super(*arguments, &block)
      end
      stub.send(:ruby2_keywords, name)
    end
  end
end

class Stub; include Scripted; end
class NumericStub < Numeric; include Scripted; end

def stub(**replies) = Stub.new(replies)
def numeric(**replies) = NumericStub.new(replies)
def raises = Scripted::Raises.new
def in_turn(*replies) = Scripted::InTurn.new(replies)

def Warning.warn(message, **) = $warnings << message.b.chomp.sub(/\A.*?warning: /, "")

def keeping_modes(&block)
  return yield unless Object.const_defined?(:BigDecimal)
  BigDecimal.save_exception_mode { BigDecimal.save_rounding_mode { BigDecimal.save_limit(&block) } }
end

def outcome_of(source)
  ["value", keeping_modes { eval(source, TOPLEVEL_BINDING.dup) }.inspect]
rescue StandardError, ScriptError, NoMemoryError, SystemStackError => error
  # Older Rubies add hints to this message.
  message = error.respond_to?(:original_message) ? error.original_message : error.message
  ["exception", "#{error.class}: #{message.b}"]
end

def answer_each(sources)
  $VERBOSE = true
  $stdout.sync = true
  sources.force_encoding("UTF-8").split("\n").each do |source|
    $calls.clear
    $warnings.clear
    fields = outcome_of(source) << $warnings.uniq.join("\x1f") << $calls.join("\x1f")
    $stdout.write("\x1e#{fields.map { |text| text.b.gsub("\n", '\n').gsub("\t", '\t') }.join("\t")}\n")
  end
  nil
end
