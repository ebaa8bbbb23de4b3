# Reads calls.txt.
module Calls
  # The calls of each area.
  def self.by_area
    lines = File.readlines(File.join(__dir__, "calls.txt"), chomp: true).grep_v(/\A(#|\z)/)
    lines.slice_before(/\A\[[a-z ]+\]\z/).to_h { |title, *calls| [title[1..-2], calls] }
  end

  def self.varies?(call) = call.end_with?(" # varies")
  def self.code(call) = call.delete_suffix(" # varies")
end
