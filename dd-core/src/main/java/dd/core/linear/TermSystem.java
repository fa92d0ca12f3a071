package dd.core.linear;

import dd.core.support.Progressing;
import java.util.Arrays;

/**
 * Solves K = Φ C Φᵀ + D through the matrix M = C⁻¹ + Φᵀ D⁻¹ Φ of the shared effects, where D holds
 * r + α/n. The cost is linear in the number of rows.
 */
abstract class TermSystem implements RowSystem {
  final RowModel model;
  final Terms terms;

  /** The diagonal of D⁻¹. */
  final double[] precisions;

  TermSystem(RowModel model, Terms terms) {
    this.model = model;
    this.terms = terms;
    precisions = new double[model.observed.length];
    for (int i = 0; i < precisions.length; i++) {
      precisions[i] = 1 / (terms.residual() + model.noise[i]);
    }
  }

  /** Returns M⁻¹b, for a b that is zero in the columns that no observed row has. */
  abstract double[] solveEffects(double[] b);

  /** Returns M⁻¹ Φᵀ D⁻¹ z for several vectors z, as {@code [column][vector]}. */
  private double[][] effects(double[][] residuals, int vectors) {
    double[][] weighted = new double[precisions.length][vectors];
    for (int i = 0; i < weighted.length; i++) {
      for (int x = 0; x < vectors; x++) {
        weighted[i][x] = residuals[i][x] * precisions[i];
      }
    }
    double[][] effects = terms.gather(model.observed, weighted, vectors);
    double[] b = new double[effects.length];
    for (int x = 0; x < vectors; x++) {
      for (int column = 0; column < b.length; column++) {
        b[column] = effects[column][x];
      }
      Progressing.tick();
      double[] solved = solveEffects(b);
      for (int column = 0; column < b.length; column++) {
        effects[column][x] = solved[column];
      }
    }
    return effects;
  }

  @Override
  public final double[] solve(double[] b) {
    double[][] column = new double[b.length][];
    Arrays.setAll(column, i -> new double[] {b[i]});
    double[][] effects = effects(column, 1);
    double[] solved = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      solved[i] = (b[i] - terms.spread(model.observed[i], effects, 1)[0]) * precisions[i];
    }
    return solved;
  }

  @Override
  public final double[][] centres(double[][] residuals, int vectors) {
    double[][] effects = effects(residuals, vectors);
    double[] variances = variances();
    double[][] centres = new double[model.rows][];
    for (int f = 0; f < model.rows; f++) {
      Progressing.tick(f);
      centres[f] = terms.spread(f, effects, vectors);
      int i = model.places[f];
      if (i >= 0) {
        // This is 1/(1 − ℓ), written so that θ̂ stays exact whatever error v_f has.
        double inflation = (variances[f] + model.noise[i]) * precisions[i];
        for (int x = 0; x < vectors; x++) {
          centres[f][x] = residuals[i][x] - (residuals[i][x] - centres[f][x]) * inflation;
        }
      }
    }
    return centres;
  }
}
