namespace RefDcon.Deconvolution;

/// <summary>Picks the tallest lines of a curve in one pass.</summary>
internal static class StrongLines
{
    /// <summary>The points above <paramref name="floor"/> that top their own block of <paramref name="apart"/> points and both neighbouring blocks, tallest first.</summary>
    public static IEnumerable<int> Find(int count, Func<int, double> heightAt, int apart, double floor)
    {
        int blocks = (count + apart - 1) / apart;
        var tops = new int[blocks];
        var heights = new double[blocks];
        for (int block = 0; block < blocks; block++)
        {
            heights[block] = double.MinValue;
            for (int k = block * apart; k < Math.Min(count, (block + 1) * apart); k++)
            {
                double height = heightAt(k);
                if (height > heights[block])
                {
                    (tops[block], heights[block]) = (k, height);
                }
            }
        }

        return Enumerable.Range(1, Math.Max(0, blocks - 2))
            .Where(block => heights[block] > floor && heights[block] > heights[block - 1] && heights[block] >= heights[block + 1])
            .OrderByDescending(block => heights[block])
            .Select(block => tops[block]);
    }
}
