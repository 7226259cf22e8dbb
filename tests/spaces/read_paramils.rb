# Prints what ParamILS 2.3 reads from each file, in the form that space_readers.py describes.
require "param_reader.rb"

ARGV.each do |file|
  names, domains, defaults, conditions, forbidden = read_params(file)
  raise "#{file} was read as forbidding #{forbidden}" unless forbidden.empty?
  names.each do |name|
    parents = conditions.fetch(name, {})
    puts [file, name, "choice", domains[name].join(","), false, defaults[name],
          parents.keys.join(","), parents.values.join(",")].join("\t")
  end
end
