# Prints each warning as a field of the transcript. The lines are joined with semicolons.

$VERBOSE = true

def Warning.warn(message, *)
  $specs_warned = true
  puts "@@specs warning"
  puts message
  puts "@@specs aside"
end
