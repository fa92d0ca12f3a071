package dd.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import weka.classifiers.bayes.net.BIFReader;
import weka.classifiers.bayes.net.EditableBayesNet;
import weka.core.converters.CSVLoader;

/** Weka's plain counting: reads XMLBIF and CSV, estimates the tables, and writes XMLBIF. */
public final class WekaFit {
  private WekaFit() {}

  /** Takes the network, the cases with their columns in the network's order, and the output. */
  public static void main(String[] args) throws Exception {
    EditableBayesNet network = new EditableBayesNet(new BIFReader().processFile(args[0]));
    Object[] labels = new Object[network.getNrOfNodes()];
    for (int v = 0; v < labels.length; v++) {
      labels[v] = (v + 1) + ":" + String.join(",", network.getValues(v));
    }
    CSVLoader loader = new CSVLoader();
    loader.setNominalLabelSpecs(labels);
    loader.setSource(new File(args[1]));
    network.setData(loader.getDataSet());
    network.estimateCPTs();
    Files.writeString(Path.of(args[2]), network.toXMLBIF03());
  }
}
