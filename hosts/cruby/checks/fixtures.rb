# Confirms with a plain Ruby the fixtures that the library's own tests read.

require "bigdecimal"
require "bigdecimal/util"
require "json"
require "json/add/complex"
require "json/add/rational"

def rows(name) = File.readlines(File.join(__dir__, "../../../tests/fixtures", name), chomp: true).map { _1.split("\t") }

rows("ruby_json.tsv").each do |inspect, json|
  number = JSON.parse(json, create_additions: true)
  abort "Ruby reads #{json} as #{number.inspect}" unless number.inspect == inspect
  abort "Ruby writes #{inspect} as #{JSON.generate(number)}" unless JSON.generate(number) == json
end

rows("to_d.tsv").each do |source, precision, expected|
  number = source.include?("/") ? Rational(source) : Integer(source, exception: false) || Float(source)
  actual = number.is_a?(Integer) ? number.to_d : number.to_d(precision.to_i)
  abort "#{source}.to_d(#{precision}) is #{actual}" unless actual.to_s == expected
end
puts "Ruby confirms the JSON and to_d fixtures"
