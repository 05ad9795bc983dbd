package gazetteer

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// houseNumber is a number such as 12, 12a or 16 к1.
type houseNumber struct {
	// text is the same however it is spaced and abbreviated.
	text  string
	whole int
	// implied is set for a number that the map gives only as part of another, as 47-49 gives 47.
	implied bool
}

var (
	// numberMarks may stand before a house number.
	numberMarks = setOf("n no nr nro num numero number д дом")
	// blockMarks stand before the number of a block or a building, within a Russian house number.
	blockMarks = synonyms("k к корп корпус korp", "s с стр строение")
	// suffixes follow a French or Spanish number as a letter would.
	suffixes = setOf("bis ter")
	// latin has the Cyrillic letters that follow numbers, as they are typed on a Latin keyboard.
	latin = strings.NewReplacer("а", "a", "б", "b", "в", "v", "г", "g", "д", "d")
)

// maxNumberDigits tells a house number from a telephone's.
const maxNumberDigits = 5

// parseNumber reads a house number from the start of some words. It returns each reading, from the whole number alone
// to the longest, and how many words the longest takes. In "12 A 5", the A and the 5 may be the house's or a flat's.
func parseNumber(words []word) (readings []houseNumber, length int) {
	if len(words) > 1 && numberMarks[words[0].text] {
		length++
	}
	if length == len(words) || !words[length].isDigits() || len(words[length].text) > maxNumberDigits {
		return nil, 0
	}
	whole, _ := strconv.Atoi(words[length].text)
	text := strconv.Itoa(whole)
	length++
	for {
		readings = append(readings, houseNumber{text: text, whole: whole})
		part, taken := numberPart(words[length-1], words[length:])
		if taken == 0 {
			return readings, length
		}
		text += part
		length += taken
	}
}

// numberPart returns the next part of a house number, and how many words it takes.
func numberPart(last word, words []word) (part string, length int) {
	if len(words) == 0 {
		return "", 0
	}
	w := words[0]
	isSmallNumber := func(w word) bool { return w.isDigits() && len(w.text) <= 3 }
	isLetter := func(w word) bool { return !w.isDigits() && utf8.RuneCountInString(w.text) == 1 && w.text != "&" }
	areJoinedLetters := w.before == 0 && !w.isDigits() && utf8.RuneCountInString(w.text) == 2
	// A letter before a hyphen and four digits or more is a country's, before a postcode.
	startsPostcode := len(words) > 1 && words[1].before == '-' && words[1].isDigits() && !isSmallNumber(words[1])
	switch {
	case blockMarks[w.text] != "" && len(words) > 1 && (isSmallNumber(words[1]) || isLetter(words[1])):
		return blockMarks[w.text] + latin.Replace(words[1].text), 2
	case w.before == ',':
		return "", 0
	case isLetter(w) && !startsPostcode, areJoinedLetters, suffixes[w.text]:
		return latin.Replace(w.text), 1
	case w.isDigits() && (w.before == '-' || w.before == '/'):
		return string(w.before) + w.text, 1
	case isSmallNumber(w) && !last.isDigits():
		return w.text, 1
	}
	return "", 0
}

// maxImplied is the widest span of numbers, such as 40-60, that one building is taken to have.
const maxImplied = 20

// numbersOf returns the numbers that a house on the map answers to. The map may list several, or give a span.
func numbersOf(text string) (numbers []houseNumber) {
	for words := split(text); len(words) > 0; {
		readings, length := parseNumber(words)
		if readings == nil || numbers != nil && words[0].before != ',' {
			return numbers[:min(1, len(numbers))] // it is no list, but a remark, as in "26, 14th floor"
		}
		number := readings[len(readings)-1]
		numbers = append(append(numbers, number), impliedBy(number)...)
		words = words[length:]
	}
	return numbers
}

// impliedBy returns the numbers in a span such as 47-51.
func impliedBy(span houseNumber) (numbers []houseNumber) {
	_, end, _ := strings.Cut(span.text, "-")
	last, err := strconv.Atoi(end)
	if err != nil || last <= span.whole || last-span.whole > maxImplied {
		return nil
	}
	step := 2 - (last-span.whole)%2
	for whole := span.whole; whole <= last; whole += step {
		numbers = append(numbers, houseNumber{text: strconv.Itoa(whole), whole: whole, implied: true})
	}
	return numbers
}
