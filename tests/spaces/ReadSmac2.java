// Prints what SMAC 2 reads from each file, in the form that space_readers.py describes.
import ca.ubc.cs.beta.aeatk.parameterconfigurationspace.*;
import java.util.*;

class ReadSmac2 {
    public static void main(String[] files) {
        for (String file : files) {
            ParameterConfigurationSpace space = new ParameterConfigurationSpace(file);
            for (String name : space.getParameterNames()) {
                System.out.println(String.join("\t", file, name, domain(space, name),
                        space.getDefaultValuesMap().get(name), condition(space, name)));
            }
        }
    }

    static String domain(ParameterConfigurationSpace space, String name) {
        NormalizedRange range = space.getNormalizedRangeMap().get(name);
        if (range == null) {
            return "choice\t" + String.join(",", space.getValuesMap().get(name)) + "\tfalse";
        }
        double low = range.unnormalizeValue(0), high = range.unnormalizeValue(1);
        boolean log = range.normalizeValue((low + high) / 2) > 0.501;
        return (range.isIntegerOnly() ? "integer\t" : "real\t") + low + "," + high + "\t" + log;
    }

    static String condition(ParameterConfigurationSpace space, String name) {
        int index = space.getParamKeyIndexMap().get(name);
        int[][] parents = space.getNameConditionsMapParentsArray().get(index);
        if (parents == null) {
            return "\t";
        }
        String parent = space.getParameterNamesInAuthorativeOrder().get(parents[0][0]);
        List<String> values = new ArrayList<>();
        for (double value : space.getNameConditionsMapParentsValues().get(index)[0][0]) {
            values.add(space.getValuesMap().get(parent).get((int) value));
        }
        return parent + "\t" + String.join(",", values);
    }
}
