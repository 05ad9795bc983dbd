package maps

// water is the data of some SVG paths. Each lake has its own, so that two that overlap leave no hole.
type water struct {
	Lakes  []string
	Rivers string
}

// waterLine is the shores of a lake, or the course of a river, as the data of an SVG path.
type waterLine struct {
	isArea bool
	data   []byte
	extent box
}

func (d *drawing) waterLines() (lines []waterLine) {
	for _, body := range d.town.Water() {
		line := waterLine{isArea: body.Area}
		var all []point
		for _, shape := range body.Lines {
			if len(shape) > 1 {
				points := d.projectLine(shape)
				line.data = appendLine(line.data, points)
				all = append(all, points...)
			}
		}
		if all != nil {
			line.extent = boxOf(all...)
			lines = append(lines, line)
		}
	}
	return lines
}

func waterWithin(lines []waterLine, reach box) (w water) {
	var rivers []byte
	for _, line := range lines {
		switch {
		case !line.extent.meets(reach):
		case line.isArea:
			w.Lakes = append(w.Lakes, string(line.data))
		default:
			rivers = append(rivers, line.data...)
		}
	}
	w.Rivers = string(rivers)
	return w
}
