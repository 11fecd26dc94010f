export class Complex {
  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  times(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  shifted(real: number): Complex {
    return new Complex(this.re + real, this.im);
  }

  scaled(real: number): Complex {
    return new Complex(this.re * real, this.im * real);
  }

  inverse(): Complex {
    const norm = this.re * this.re + this.im * this.im;
    return new Complex(this.re / norm, -this.im / norm);
  }

  log(): Complex {
    return new Complex(Math.log(Math.hypot(this.re, this.im)), Math.atan2(this.im, this.re));
  }
}
