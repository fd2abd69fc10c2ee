package neural

// The portable kernels. Each works on as many elements as its first argument
// has, a multiple of Lanes.

func addScaledGo(sum, v []float32, factor float32) {
	for i := range sum {
		sum[i] += factor * v[i]
	}
}

func addProductGo(sum, a, b []float32) {
	for i := range sum {
		sum[i] += a[i] * b[i]
	}
}

func addWherePositiveGo(sum, v, gate []float32) {
	for i := range sum {
		if gate[i] > 0 {
			sum[i] += v[i]
		}
	}
}

func dotGo(a, b []float32) float32 {
	var sum float32
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
