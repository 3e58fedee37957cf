"""Finding things in a Plotly figure."""

_PIXEL = """([plotted, x, y]) => {
    const plot = document.querySelector(plotted), box = plot.getBoundingClientRect();
    const { xaxis, yaxis } = plot._fullLayout;
    return [box.left + xaxis._offset + xaxis.d2p(x), box.top + yaxis._offset + yaxis.d2p(y)];
}"""


def pixel(page, x, y, plot=".plot"):
    """Where the point (x, y) of a plot lies in the viewport."""
    return page.evaluate(_PIXEL, [plot, x, y])
