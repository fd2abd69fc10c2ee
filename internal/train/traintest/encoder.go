package traintest

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"strconv"
	"time"
)

// Encoder is the main function of a stand-in for a pretrained encoder, whose vectors are hashes
// of the words. Its arguments may name a fault, and the request from which it has it.
func Encoder() {
	fault, from := "", 1
	if len(os.Args) > 2 {
		fault = os.Args[len(os.Args)-2]
		from, _ = strconv.Atoi(os.Args[len(os.Args)-1])
	}
	requests, out := json.NewDecoder(os.Stdin), bufio.NewWriter(os.Stdout)
	for n := 1; ; n++ {
		var sentences []struct {
			Text  string
			Words [][2]int
		}
		if requests.Decode(&sentences) != nil {
			return
		}
		var words []string
		for _, s := range sentences {
			for _, w := range s.Words {
				words = append(words, string([]rune(s.Text)[w[0]:w[1]]))
			}
		}
		if n >= from {
			answer(out, words, fault)
		} else {
			answer(out, words, "")
		}
	}
}

// EncoderWidth is how many numbers Encoder gives a word.
const EncoderWidth = 20

// EncoderVector returns those of a word.
func EncoderVector(word string) (vector []float32) {
	for bits := crc32.ChecksumIEEE([]byte(word)); len(vector) < EncoderWidth; bits >>= 1 {
		vector = append(vector, float32(bits&1))
	}
	return vector
}

func answer(out *bufio.Writer, words []string, fault string) {
	count, width, values := len(words), EncoderWidth, []float32(nil)
	for _, word := range words {
		values = append(values, EncoderVector(word)...)
	}
	switch fault {
	case "dies":
		fmt.Fprintln(os.Stderr, "out of memory")
		os.Exit(3)
	case "hangs":
		time.Sleep(time.Hour)
	case "chatters":
		fmt.Fprintln(out, "Loading the model")
	case "miscounts":
		count++
	case "narrows":
		width, values = width/2, values[:len(values)/2]
	case "stops":
		values = values[1:]
	case "overruns":
		values = append(values, 0)
	case "overflows":
		values[0] = float32(math.NaN())
	case "blind":
		clear(values)
	case "another":
		for i := range values {
			values[i] = 1 - values[i]
		}
	}
	fmt.Fprintf(out, "{\"words\": %d, \"width\": %d}\n", count, width)
	_ = binary.Write(out, binary.LittleEndian, values) // the reader reports what is missing
	out.Flush()
}

const encoderArgument = "be-an-encoder"

// EncoderCommand returns one that runs this test program as Encoder. Its TestMain must call ServeAsEncoder.
func EncoderCommand(fault string, from int) []string {
	return []string{os.Args[0], encoderArgument, fault, strconv.Itoa(from)}
}

// ServeAsEncoder returns only if the program was not run by EncoderCommand.
func ServeAsEncoder() {
	if len(os.Args) > 1 && os.Args[1] == encoderArgument {
		Encoder()
		os.Exit(0)
	}
}
