//go:build !amd64 || purego

package neural

func addScaled(sum, v []float32, factor float32) { addScaledGo(sum, v, factor) }
func addProduct(sum, a, b []float32)             { addProductGo(sum, a, b) }
func addWherePositive(sum, v, gate []float32)    { addWherePositiveGo(sum, v, gate) }
func dot(a, b []float32) float32                 { return dotGo(a, b) }
