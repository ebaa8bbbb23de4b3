# Values, classes, encodings, warnings, exceptions and backtraces.

require "zlib"
require_relative "calls"

$VERBOSE = true
def Warning.warn(message, **) = puts(message)

Calls::ALL.each_with_index do |call, index|
  answer = Calls.describe(Calls.run(call)).inspect
  puts "#{index} #{call[1]}: #{answer.size > 300 ? Zlib.crc32(answer) : answer}"
end

# Each is beyond a limit of the library.
p 2.pow(2**30).bit_length, format("%#{2**29 + 1}f", 1.0).size
