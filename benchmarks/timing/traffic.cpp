// The words that the three passes move with ten float64 pairs, and no arithmetic but additions.
// It solves nothing: its time is what the memory alone costs.
constexpr int m = 10;
using Line = double __attribute__((vector_size(64), aligned(8)));

// w holds S, Y, x, the last gradient, d and D. Sizes are in cache lines.
extern "C" void move_words(long lines, long stride, int newest, Line *w, const Line *g, Line *trial)
{
    Line *s[m], *y[m];
    for (int j = 0; j < m; j++) {
        s[j] = w + (newest + j) % m * stride;
        y[j] = s[j] + m * stride;
    }
    Line *x = w + 2 * m * stride, *old = x + stride, *d = old + stride, *scale = d + stride;

    Line sum = {};
    for (long i = 0; i < lines; i++) {
        Line u = g[i] + old[i] + d[i] + scale[i] + y[m - 1][i];
        for (int j = 1; j < m; j++)
            u += s[j][i];
        sum += u;
    }
    for (long i = 0; i < lines; i++) {
        Line u = g[i], step = d[i];
        y[0][i] = u + old[i];
        s[0][i] = step + s[m - 1][i];
        x[i] += step;
        old[i] = u;
        scale[i] += sum;
        for (int j = 1; j < m; j++)
            u += y[j][i];
        d[i] = u;
    }
    for (long i = 0; i < lines; i++) {
        Line u = d[i];
        for (int j = 0; j < m; j++)
            u += s[j][i];
        d[i] = u;
        trial[i] = x[i] + u;
    }
}
