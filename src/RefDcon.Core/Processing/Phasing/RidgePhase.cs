using MathNet.Numerics.LinearAlgebra;

namespace RefDcon.Processing.Phasing;

/// <summary>The phase on which the ridges agree. Each stretch of the spectrum has one vote, however tall its lines, so that a solvent cannot outvote the rest.</summary>
internal static class RidgePhase
{
    private const int Stretches = 64, Iterations = 8;

    // A ridge with this error, in radians, or a smaller one makes up about a whole vote.
    private const double VoteError = 0.1;

    // Solvent suppression acts at the carrier and leaves any phase there.
    private const double CarrierReach = 0.01, CarrierWeight = 0.3;

    // Slopes are searched to three turns either way. Most real ones are under 100 degrees, and a larger one must win by more votes.
    private const int SlopeSteps = 108;
    private const double SlopeStep = Math.PI / 18, UsualSlope = 100 * Math.PI / 180, SlopePenalty = 0.7;

    // Inverted peaks are in phase too, but between two answers the one with more upright peaks wins.
    private const double UprightBonus = 0.5;

    // In radians: the spread of the bias that a shim gives all resolved lines, the part of it that differs between them, and the miss of an outlier.
    private const double SharedBias = 0.5, OwnBias = 0.1, OutlierMiss = 0.5, SolventMiss = 0.3;

    // The same line is seen at several scales, so ridges are not independent witnesses.
    private const double Redundancy = 4;

    public static PhaseLine Fit(List<Ridge> ridges)
    {
        var votes = new double[Stretches + 1];
        foreach (Ridge ridge in ridges)
        {
            votes[StretchOf(ridge)] += Vote(ridge);
        }

        double[] shares = [.. ridges.Select(ridge => Trust(ridge) * Vote(ridge) / Math.Max(1, votes[StretchOf(ridge)]))];
        double pivot = ridges.Select((ridge, i) => shares[i] * ridge.Position).Sum() / shares.Sum();
        (double angle, double slope) = Search(ridges, shares, pivot);
        return Polish(ridges, [.. ridges.Select(ridge => Trust(ridge) / Math.Sqrt(1 + votes[StretchOf(ridge)]))], pivot, angle, slope);
    }

    /// <summary>Where the largest signal lies, if it may have a phase of its own and the other lines can do without it.</summary>
    public static double? SolventPosition(List<Ridge> ridges, PhaseLine line)
    {
        Ridge largest = ridges.Aggregate((best, ridge) => ridge.Area > best.Area ? ridge : best);
        bool suspect = Trust(largest) < 1 || Math.Abs(line.Miss(largest.Position, largest.Angle)) > SolventMiss;
        int elsewhere = ridges.Count(ridge => Math.Abs(ridge.Position - largest.Position) > 2 * CarrierReach);
        return suspect && largest.Area > 0 && 2 * elsewhere > ridges.Count ? largest.Position : null;
    }

    private static int StretchOf(Ridge ridge) => (int)(ridge.Position * Stretches + 0.5);

    private static double Vote(Ridge ridge) => VoteError * VoteError / (VoteError * VoteError + ridge.Variance);

    private static double Trust(Ridge ridge) => Math.Abs(ridge.Position - 0.5) < CarrierReach ? CarrierWeight : 1;

    // For each slope, the length of the sum of the ridges' unit vectors at twice their angles, which is blind to sign.
    private static (double Angle, double Slope) Search(List<Ridge> ridges, double[] shares, double pivot)
    {
        var stretches = new (Complex Signed, Complex Unsigned, double Moment, double Share)[Stretches + 1];
        for (int i = 0; i < ridges.Count; i++)
        {
            Complex unit = Complex.FromPolarCoordinates(1, ridges[i].Angle);
            ref var sum = ref stretches[StretchOf(ridges[i])];
            sum = (sum.Signed + shares[i] * unit, sum.Unsigned + shares[i] * unit * unit, sum.Moment + shares[i] * ridges[i].Position, sum.Share + shares[i]);
        }

        var totals = new (Complex Signed, Complex Unsigned)[2 * SlopeSteps + 1];
        foreach (var stretch in stretches.Where(stretch => stretch.Share > 0))
        {
            double radians = SlopeStep * (stretch.Moment / stretch.Share - pivot);
            Complex turn = Complex.FromPolarCoordinates(1, SlopeSteps * radians), step = Complex.FromPolarCoordinates(1, -radians);
            for (int j = 0; j < totals.Length; j++, turn *= step)
            {
                totals[j] = (totals[j].Signed + stretch.Signed * turn, totals[j].Unsigned + stretch.Unsigned * turn * turn);
            }
        }

        (double Score, double Angle, double Slope) best = (double.MinValue, 0, 0);
        for (int j = 0; j < totals.Length; j++)
        {
            double slope = (j - SlopeSteps) * SlopeStep, angle = totals[j].Unsigned.Phase / 2;
            double upright = (totals[j].Signed * Complex.FromPolarCoordinates(1, -angle)).Real;
            double score = totals[j].Unsigned.Magnitude + UprightBonus * Math.Abs(upright) - SlopePenalty * Math.Log(1 + slope * slope / (UsualSlope * UsualSlope));
            best = score > best.Score ? (score, upright < 0 ? angle + Math.PI : angle, slope) : best;
        }

        return (best.Angle, best.Slope);
    }

    // Robust least squares for angle = a + b (position - pivot) + c resolved, where c is the shim's bias.
    private static PhaseLine Polish(List<Ridge> ridges, double[] weights, double pivot, double angle, double slope)
    {
        Matrix<double> prior = CreateMatrix.DenseOfDiagonalArray([0, 1 / (Math.PI * Math.PI), 1 / (SharedBias * SharedBias)]), normal = prior;
        Vector<double> start = CreateVector.Dense([angle, slope, 0]), fit = start;
        for (int pass = 0; pass < Iterations; pass++)
        {
            (double a, double b, double c) = (fit[0], fit[1], fit[2]);
            double sum = 0, u1 = 0, g1 = 0, uu = 0, ug = 0, gg = 0, r1 = 0, ru = 0, rg = 0;
            for (int i = 0; i < weights.Length; i++)
            {
                Ridge ridge = ridges[i];
                double u = ridge.Position - pivot, g = ridge.Resolved, r = PhaseLine.FoldHalfTurns(ridge.Angle - a - b * u - c * g);
                double outlying = r * r / (OutlierMiss * OutlierMiss);
                double w = weights[i] / ((ridge.Variance + OwnBias * OwnBias * g * g + r * r / 2) * (1 + outlying * outlying));
                (sum, u1, g1, uu, ug, gg) = (sum + w, u1 + w * u, g1 + w * g, uu + w * u * u, ug + w * u * g, gg + w * g * g);
                (r1, ru, rg) = (r1 + w * r, ru + w * r * u, rg + w * r * g);
            }

            normal = prior + CreateMatrix.Dense(3, 3, [sum, u1, g1, u1, uu, ug, g1, ug, gg]);
            fit += normal.Solve(CreateVector.Dense([r1, ru, rg]) - prior * (fit - start));
        }

        // The model of the bias is rough: a tenth of it may remain.
        Matrix<double> covariance = Redundancy * normal.Inverse().SubMatrix(0, 2, 0, 2) + CreateMatrix.DenseDiagonal(2, Math.Pow(0.1 * fit[2], 2));
        return new PhaseLine(pivot, fit[0], fit[1], covariance);
    }
}
