# Puts Ruby's numbers on ruby-numeric: ruby -r./hosts/cruby/ruby_numeric.rb SCRIPT

extension = File.join(__dir__, "ruby_numeric_cruby.so")
abort "#{extension} is missing: run hosts/cruby/build" unless File.exist?(extension)

# Every method is redefined, which is the point and needs no warning.
verbose, $VERBOSE = $VERBOSE, nil
require extension
%i[Fixnum Bignum].each { |name| Object.send(:remove_const, name) if Object.const_defined?(name) }
$VERBOSE = verbose
