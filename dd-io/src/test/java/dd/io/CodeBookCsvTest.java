package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import org.junit.jupiter.api.Test;

/** Drafts of a code book. */
class CodeBookCsvTest extends Reading {

  @Test
  void aDraftProposesAColumnAndKeepsAnEarlierBook() {
    Network network =
        Network.builder("").variable("Soil", "dry", "wet").variable("Crop", "good", "poor").build();
    DataReader reader = reader("Soils,Crop\ndry,fine\nwet,bad\n");
    Samples.assertRefused(() -> reader.count(network), "did you mean 'Soils'");
    assertEquals(
        "variable,value,state,why,column\nCrop,fine,good,asked,\nSoil,,,,Soils\nCrop,bad,TODO,,\n",
        reader
            .draftCodeBook(
                reader.check(network),
                Samples.source("variable;value;state;why\nCrop;fine;good;asked\n"))
            .text());
  }
}
